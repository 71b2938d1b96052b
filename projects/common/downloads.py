from django.http import HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify

TYPES = {
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "csv": "text/csv; charset=utf-8",
    "dxf": "image/vnd.dxf",
    "json": "application/json",
    "pdf": "application/pdf",
    "svg": "image/svg+xml",
}


def download(content: bytes | str, name: str, extension: str) -> HttpResponse:
    disposition = content_disposition_header(
        as_attachment=True, filename=f"{slugify(name)[:80] or 'heliodraft'}.{extension}"
    )
    return HttpResponse(content, content_type=TYPES[extension], headers={"Content-Disposition": disposition})
