import math

import pytest

from engine.design.loop import Pipe
from engine.hydraulics.gravity import driven_flow_l_h, head_needed_m

PIPE = Pipe(side="cold", length_m=5, bore_mm=18, material="polypropylene")


def test_the_head_matches_blasius_for_a_smooth_pipe():
    speed = 480 / 3.6e6 / (math.pi * 0.009**2)
    factor = 0.3164 / (speed * 0.018 / 1.139e-6) ** 0.25  # with water's viscosity at 15 °C
    heads = factor * (5 / 0.018 + 2 * 20 + 8 + 100) + 1.5
    assert head_needed_m(PIPE, 480) == pytest.approx(heads * speed**2 / 19.613, rel=0.02)  # the two fits differ by 2 %


@pytest.mark.parametrize("flow_l_h", [5, 150, 480])
def test_a_head_drives_the_flow_that_needs_it(flow_l_h):
    assert driven_flow_l_h(PIPE, head_needed_m(PIPE, flow_l_h), 1000) == pytest.approx(flow_l_h, rel=1e-3)


@pytest.mark.parametrize(("head_m", "flow_l_h"), [(-0.1, 0), (0, 0), (50, 480)])
def test_it_stays_between_nothing_and_what_is_drawn(head_m, flow_l_h):
    assert driven_flow_l_h(PIPE, head_m, 480) == flow_l_h
