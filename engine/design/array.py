"""How the collectors are laid out."""

from typing import Annotated

from pydantic import Field

from engine.design.base import Input, Real, Twelve, Whole

Latitude = Annotated[Real, Field(ge=-90, le=90)]
Tilt = Annotated[Real, Field(ge=0, le=90)]


class Rows(Input):
    """Parallel rows on level ground, each shading the one behind."""

    count: Annotated[Whole, Field(ge=1, le=500)]
    pitch_m: Annotated[Real, Field(ge=0.001, le=100)]  # from the foot of one row to the foot of the next
    slant_m: Annotated[Real, Field(ge=0.001, le=20)] = 2  # a row's length up the slope


class Array(Input):
    count: Annotated[Whole, Field(ge=1, le=5000)]
    tilt_deg: Tilt
    azimuth_deg: Annotated[Real, Field(ge=0, le=360)] | None = None  # clockwise from north; left out, the equator
    in_series: Annotated[Whole, Field(ge=1, le=20)] = 1  # collectors in each of the parallel strings
    soiling: Annotated[Real, Field(ge=0, le=0.5)] = 0.03  # the share of the light that dirt takes, hourly model only
    rows: Rows | None = None
    # A frame that is re-tilted through the year. It replaces `tilt_deg`; a negative tilt leans the other way.
    monthly_tilt_deg: Twelve[Annotated[Real, Field(ge=-90, le=90)]] | None = None
    schedule_latitude_deg: Latitude | None = None  # for which those tilts were worked out, if not the site's own
