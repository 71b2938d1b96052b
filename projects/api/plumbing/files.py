"""How routes that take or give a file are declared."""

from typing import Any

from drf_spectacular.types import OpenApiTypes
from rest_framework.parsers import MultiPartParser

from projects.common.downloads import TYPES

UPLOAD: dict[str, Any] = {"parser_classes": [MultiPartParser]}


def file_reply(*extensions: str) -> dict[Any, Any]:
    return {(200, TYPES[extension].partition(";")[0]): OpenApiTypes.BINARY for extension in extensions}
