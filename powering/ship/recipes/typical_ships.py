"""What is usual for each type, for a hull whose main dimensions are not all given. It is part of recipe 2.

"Recent ships" are 31 merchant ships of RINA's Significant Ships of 2018. "DMA" is the Danish Maritime Authority's
RiskEngine. None of the publications was seen: the figures come from programs that cite them.
"""

from dataclasses import dataclass, replace

Fit = tuple[float, float]
"""a and b of a DWT^b."""


@dataclass(frozen=True, kw_only=True)
class Typical:
    """Proportions are on L_PP. Scatters are standard deviations of logarithms."""

    source: str
    lpp_loa: float
    length_beam: float
    beam_draught: float
    block: float
    # DMA's: L_OA over B, and the draught as a straight line in L_OA.
    loa_beam: float | None = None
    draught_line: tuple[float, float] | None = None
    # Of the block coefficient, and of the beam or the draught from the length. DMA's errors on recent ships.
    block_scatter: float = 0.08
    dimension_scatter: float = 0.122

    # Deadweight over displacement, and over 1.025 L_PP B T; or else L_PP, B and T as fitted to it.
    deadweight_ratio: float
    deadweight_box: float | None = None
    fits: tuple[Fit, Fit, Fit] | None = None
    deadweight_scatter: float = 0.14
    # Gross tonnage over deadweight (Japan's NILIM, note 309).
    tonnage_ratio: float | None = None
    tonnage_scatter: float = 0.2


_DMA, _JUDGED = "DMA", "our judgement"

_TANKER = Typical(
    source=_DMA,
    lpp_loa=0.974,
    length_beam=5.61,
    beam_draught=2.78,
    block=0.79 / 0.974,
    loa_beam=5.9,
    draught_line=(0.0617, 1.0353),
    deadweight_ratio=0.83,
    fits=((9.30, 0.2807), (0.930, 0.3297), (0.371, 0.3215)),
    deadweight_scatter=0.04,
    tonnage_ratio=0.5354,
)
_GENERAL_CARGO = Typical(
    source=_DMA,
    lpp_loa=0.942,
    length_beam=5.06,
    beam_draught=2.76,
    block=0.71 / 0.942,
    loa_beam=6.3,
    draught_line=(0.0529, 1.4747),
    deadweight_ratio=0.70,
    deadweight_box=0.483,
    tonnage_ratio=0.5285,
)
# L_WL / ∇^(1/3) 4.2, the middle of Kleppestø's fleet, with B/T 2.4 and C_B 0.57 on L_WL = 0.92 L_OA = 1.04 L_PP. His
# fleet spans a factor of 1.8 in displacement either way, which the scatters give back.
_FISHING = Typical(
    source="middle of Kleppestø's fleet",
    lpp_loa=0.92 / 1.04,
    length_beam=4.19 / 1.04,
    beam_draught=2.4,
    block=0.57 * 1.04,
    block_scatter=0.13,
    dimension_scatter=0.235,
    deadweight_ratio=0.45,
    deadweight_scatter=0.35,
)

TYPICAL = {
    "tanker": _TANKER,
    "bulk_carrier": replace(
        _TANKER,
        lpp_loa=0.976,
        length_beam=5.42,
        beam_draught=2.74,
        block=0.78 / 0.976,
        loa_beam=6.4,
        draught_line=(0.0589, 1.4006),
        deadweight_scatter=0.07,
        tonnage_ratio=0.5285,
    ),
    "container": Typical(
        source=_DMA,
        lpp_loa=0.952,
        length_beam=6.30,
        beam_draught=2.95,
        block=0.62 / 0.952,
        loa_beam=6.9,
        draught_line=(0.0373, 3.1098),
        deadweight_ratio=0.75,
        fits=((3.05, 0.396), (0.818, 0.348), (1.095, 0.2228)),
        tonnage_ratio=0.88,
    ),
    "gas_carrier": Typical(
        source=_DMA,
        lpp_loa=0.965,
        length_beam=6.03,
        beam_draught=3.78,
        block=0.71 / 0.965,
        loa_beam=6.2,
        draught_line=(0.0440, 2.3677),
        deadweight_ratio=0.62,
        deadweight_box=0.512,
        tonnage_ratio=1.3702,
        tonnage_scatter=0.35,
    ),
    "general_cargo": _GENERAL_CARGO,
    "roro": Typical(
        source=_DMA,
        lpp_loa=0.966,
        length_beam=5.92,
        beam_draught=3.27,
        block=0.58 / 0.966,
        loa_beam=6.3,
        draught_line=(0.0436, 0.8762),
        deadweight_ratio=0.57,
        deadweight_box=0.340,
        deadweight_scatter=0.25,
        tonnage_ratio=1.7803,
        tonnage_scatter=0.35,
    ),
    # DMA's beam is 30 % too wide for recent ferries, so theirs stands in.
    "passenger": Typical(
        source=_DMA,
        lpp_loa=0.930,
        length_beam=6.16,
        beam_draught=4.31,
        block=0.48 / 0.930,
        draught_line=(0.0252, 1.6237),
        deadweight_ratio=0.35,
        deadweight_box=0.233,
        deadweight_scatter=0.3,
        tonnage_ratio=8.9393,
        tonnage_scatter=0.5,
    ),
    "supply": Typical(
        source=_DMA,
        lpp_loa=0.92,
        length_beam=5.0 * 0.92,
        beam_draught=2.8,
        block=0.68 / 0.92,
        loa_beam=5.0,
        draught_line=(0.0644, 0.6313),
        deadweight_ratio=0.6,
        deadweight_scatter=0.25,
    ),
    "fishing": _FISHING,
    # No source was found for these, nor for the deadweight of any workboat.
    "tug": replace(
        _FISHING, source=_JUDGED, lpp_loa=0.93, length_beam=2.6, beam_draught=3.0, block=0.55, deadweight_ratio=0.3
    ),
    "research": replace(
        _FISHING, source=_JUDGED, lpp_loa=0.9, length_beam=4.3, beam_draught=2.8, block=0.55, deadweight_ratio=0.3
    ),
    "patrol": replace(
        _FISHING, source=_JUDGED, lpp_loa=0.9, length_beam=5.4, beam_draught=3.5, block=0.45, deadweight_ratio=0.2
    ),
    "barge": replace(
        _FISHING, source=_JUDGED, lpp_loa=0.98, length_beam=8.5, beam_draught=3.8, block=0.87, deadweight_ratio=0.78
    ),
    "other": replace(_GENERAL_CARGO, source="DMA, as general cargo", block_scatter=0.15, deadweight_scatter=0.25),
}
