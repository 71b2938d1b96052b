from engine.climate.plane import equator_deg
from projects.designs.models import Project

# Our rule: steep enough for rain to wash the glass, and facing no further from the equator than east or west.
LEAST_SLOPE_DEG, MOST_TURN_DEG = 15, 90
TROPICS_DEG = 15  # of latitude, within which a roof may fall any way


def suits_flush(project: Project) -> bool:
    """Whether its roof is one that collectors are usually laid straight on."""
    if not (project.takes_roof and project.roof_values):
        return False
    parts = project.design_parts()
    site, roof = parts["site"], parts["roof"]
    turn_deg = abs((roof.faces_deg(site.latitude_deg) - equator_deg(site) + 180) % 360 - 180)
    faces_the_sun = turn_deg <= MOST_TURN_DEG or abs(site.latitude_deg) < TROPICS_DEG
    return bool(roof.slope_deg >= LEAST_SLOPE_DEG and faces_the_sun)
