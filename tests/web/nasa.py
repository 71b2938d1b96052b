"""A reply of NASA POWER's point climatology, joined from two recorded ones since neither holds all that we ask for.

The figures and units are NASA's: irradiation at 48.066° N, 7.923° E (API v2.5.9), and the rest at 31.701° N, 59.352° E
(v2.10.1). Together they are the climate of no real place.
"""

import json

from engine.readers.nasa_power import MONTHS

SUN = {
    "ALLSKY_SFC_SW_DWN": [1.0, 1.76, 3.04, 4.46, 5.21, 5.87, 5.67, 4.83, 3.72, 2.2, 1.15, 0.81, 3.32],
    "ALLSKY_SFC_SW_DIFF": [0.59, 0.94, 1.49, 2.1, 2.58, 2.88, 2.64, 2.26, 1.66, 1.16, 0.68, 0.48, 1.62],
}
AIR = {
    "T2M": [6.81, 9.17, 14.75, 20.95, 27.01, 30.74, 31.48, 29.53, 25.96, 21.09, 13.53, 8.58, 20.02],
    "RH2M": [46.32, 45.33, 37.61, 30.06, 19.72, 13.81, 13.88, 13.57, 13.76, 19.76, 32.82, 40.08, 27.14],
    "WS10M": [3.78, 4.15, 4.23, 4.24, 4.84, 6.35, 7.49, 6.93, 5.27, 3.93, 3.56, 3.49, 4.86],
}


def nasa_reply(unit="kW-hr/m^2/day", scale=1, missing=None):
    series = {name: [scale * value for value in values] for name, values in SUN.items()} | AIR
    units = dict.fromkeys(SUN, unit) | {"T2M": "C", "RH2M": "%", "WS10M": "m/s"}
    months = {name: dict(zip([*MONTHS, "ANN"], values, strict=True)) for name, values in series.items()}
    if missing:
        months["ALLSKY_SFC_SW_DWN"][missing] = -999.0
    reply = {
        "type": "Feature",
        "geometry": {"type": "Point", "coordinates": [59.352, 31.701, 1225.66]},
        "properties": {"parameter": months},
        "header": {"fill_value": -999.0, "time_standard": "LST"},
        "messages": [],
        "parameters": {name: {"units": each} for name, each in units.items()},
    }
    return json.dumps(reply).encode()
