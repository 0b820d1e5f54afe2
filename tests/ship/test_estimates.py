"""Recipe 1's rules, against values worked out by hand from the formulas as they are commonly quoted."""

import pytest

from powering import Hull, Ship

KNOT = 1852 / 3600


def hull(ship_type="other", **keys):
    main = {"lwl_m": 100, "lpp_m": 100, "beam_m": 16, "draught_m": 6, "block_coefficient": 0.7}
    return Hull(**main | keys, ship_type=ship_type, recipe=1)


@pytest.mark.parametrize(("block", "midship"), [(0.51, 0.923912), (0.64, 0.972769), (0.75, 128 / 129)])
def test_jensens_midship_coefficient(block, midship):
    """1 / (1 + (1 - C_B)^3.5), where the powers are 0.7⁷, 0.6⁷ and 0.5⁷."""
    assert hull(block_coefficient=block).midship_coefficient == pytest.approx(midship, abs=1e-6)


@pytest.mark.parametrize(("prismatic", "midship"), [(0.55, 0.76), (0.70, 0.94)])
def test_a_small_crafts_midship_coefficient_joins_the_corners_of_van_oortmerssens_range(prismatic, midship):
    assert hull("tug", block_coefficient=prismatic * midship).midship_coefficient == pytest.approx(midship)


@pytest.mark.parametrize(
    ("ship_type", "prismatic", "waterplane"),
    [("tanker", 0.6, 0.696), ("tanker", 0.8, 0.868), ("fishing", 0.6, 0.748), ("roro", 0.7, 0.829)],
)
def test_parsons_waterplane_coefficient(ship_type, prismatic, waterplane):
    """0.180 + 0.860 C_P with a cruiser stern, and 0.262 + 0.810 C_P with a transom."""
    found = hull(ship_type, block_coefficient=0.9 * prismatic, prismatic_coefficient=prismatic).waterplane_coefficient
    assert found == pytest.approx(waterplane)


@pytest.mark.parametrize(("block", "lcb"), [(0.45, -3.5), (0.6, -1.5), (0.675, 0), (0.75, 1.5), (0.85, 2.5)])
def test_the_bsra_standard_lcb(block, lcb):
    """20 (C_B - 0.675) per cent forward of midships, held at C_B 0.5 and 0.8."""
    assert hull(block_coefficient=block).lcb_pct == pytest.approx(lcb)


def test_the_lcb_is_carried_from_midships_to_the_middle_of_the_waterline():
    """C_B is 0.728 on L_PP, so 1.06 m forward of midships. The waterline's middle is 2 m aft of midships."""
    assert hull(lwl_m=104).lcb_pct == pytest.approx(100 * (1.06 + 2) / 104)


@pytest.mark.parametrize("ship_type", ["tanker", "bulk_carrier"])
@pytest.mark.parametrize(("draught", "diameter"), [(3, 2.1), (6, 3.67), (10, 5.25), (20, 9.2)])
def test_kristensens_propeller_diameter(ship_type, draught, diameter):
    """0.395 T + 1.30 m, and no more than 0.7 T."""
    assert Ship(hull=hull(ship_type, draught_m=draught)).propeller.diameter_m == pytest.approx(diameter)


@pytest.mark.parametrize(("block", "froude"), [(0.808, 0.15), (0.724, 0.2), (0.556, 0.3), (0.9, 0.13), (0.4, 0.34)])
def test_ayres_design_speed(block, froude):
    """C_B = 1.06 - 1.68 Fn, from Fn 0.13 to 0.34."""
    assert Ship(hull=hull(block_coefficient=block)).design_speed_kn * KNOT == pytest.approx(froude * 981**0.5)
