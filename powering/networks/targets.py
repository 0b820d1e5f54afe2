"""The quantities that can be learnt and scored."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Target:
    """A network learns ln(value + `offset`), which stays finite where the value itself is near zero.

    For C_R the offset is a usual C_F, so that the logarithm is nearly that of the total resistance. `far_scatter` is
    the standard deviation of that logarithm for a ship unlike any in the data: a judgement, after the empirical
    methods' errors in Kleppestø (2015), chapter 11.
    """

    key: str
    label: str
    convention: str
    offset: float
    far_scatter: float

    @property
    def is_resistance(self) -> bool:
        return self.key in ("cr", "cr_form")


TARGETS = {
    target.key: target
    for target in (
        Target("cr", "C_R", "C_T - C_F of the model, on the ITTC-1957 line, with no form factor", 0.0017, 0.2),
        Target("cr_form", "C_R (MARINTEK)", "C_T - (1 + k0) C_F of the model, with MARINTEK's k0", 0.002, 0.2),
        Target("eta_d", "η_D", "effective over delivered power", 0.0, 0.12),
        Target("eta_0", "η_0", "J K_T / (2π K_Q) in open water", 1.0, 0.04),
        Target("eta_h", "η_H", "(1 - t) / (1 - w)", 0.0, 0.1),
        Target("eta_r", "η_R", "K_Q in open water over K_Q behind the hull", 0.0, 0.05),
        Target("wake", "wake", "Taylor's wake fraction, 1 - V_A / V", 1.0, 0.07),
        Target("thrust_deduction", "thrust deduction", "1 - R / T", 1.0, 0.05),
    )
}
