from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _


class UploadField(forms.FileField):
    """Cleans to the file's bytes. The page refuses a larger file before sending it, and the server refuses it too."""

    def __init__(self, *, most_bytes: int, **kwargs: Any) -> None:
        super().__init__(widget=forms.FileInput, **kwargs)
        self.most_bytes = most_bytes
        self.too_large = _("The file is larger than the limit of %(limit)s MB.")
        self.widget.attrs["data-most-bytes"] = most_bytes

    def get_bound_field(self, form: forms.BaseForm, field_name: str) -> forms.BoundField:
        self.widget.attrs["data-too-large"] = self.too_large % {"limit": self.most_bytes // 10**6}
        return super().get_bound_field(form, field_name)

    def clean(self, data: Any, initial: Any = None) -> bytes | None:
        upload = super().clean(data, None)
        if upload and upload.size > self.most_bytes:
            raise forms.ValidationError(self.too_large % {"limit": self.most_bytes // 10**6})
        return upload.read() if upload else None
