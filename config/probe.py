"""A container's health check: `python -m config.probe URL PART` succeeds when `/healthz` calls that part "ok".

`/healthz` itself fails while no worker runs, and a worker waits for the web server, so each container asks about its
own part. Django is not imported, which keeps the check light.
"""

import json
import sys
from urllib.error import HTTPError
from urllib.request import ProxyHandler, Request, build_opener


def state(url: str, part: str) -> str:
    request = Request(url, headers={"Host": "localhost"})  # a name that every server allows
    try:
        reply = build_opener(ProxyHandler({})).open(request, timeout=5)
    except HTTPError as error:
        reply = error
    except OSError as error:
        return str(error)
    with reply:
        return str(json.load(reply)[part])


if __name__ == "__main__":
    found = state(*sys.argv[1:])
    sys.exit(0 if found == "ok" else found)
