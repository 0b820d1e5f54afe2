"""The registry of published resistance methods. Add a method here and it reaches every command and table."""

from powering.resistance import digernes, guldhammer, hollenbach_method, holtrop, holtrop_mennen, van_oortmerssen

PUBLISHED = {
    method.name: method
    for method in (
        digernes.METHOD_1982,
        digernes.METHOD_2015,
        holtrop_mennen.METHOD,
        holtrop.METHOD,
        *hollenbach_method.METHODS,
        van_oortmerssen.METHOD,
        guldhammer.METHOD,
    )
}
