"""A method's name, which is a word to type, as it reads in a sentence."""

_WITH_AN_ARTICLE = {
    "consensus": "the consensus",
    "default": "the default method",
    "mean": "the plain mean",
    "network": "the network",
    "shipped-network": "the shipped network",
    "parent": "the parent's curve",
    "curves": "her own curve",
    "tank": "her own tank test",
    "catamaran": "the catamaran method",
    "fleet-mean": "the fleet's mean",
}
_OF_CURRENTS = {"bayesian": "Bayesian", "toki": "Toki", "taniguchi-tamura": "Taniguchi–Tamura"}


def spoken(method: str) -> str:
    return _WITH_AN_ARTICLE.get(method, method)


def current_method(name: str) -> str:
    """Such as "Bayesian method"."""
    return f"{_OF_CURRENTS.get(name, name)} method"
