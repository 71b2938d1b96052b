from django import forms
from django.utils.translation import gettext_lazy as _

from projects.common.editing import version_field
from projects.designs.models import Project


class ClientForm(forms.ModelForm[Project]):
    version = version_field()

    class Meta:
        model = Project
        fields = ["client_name", "name", "client_phone", "client_email", "address", "notes"]
        help_texts = {"client_phone": _("With + and the country's code, for WhatsApp.")}
        widgets = {"client_phone": forms.TelInput, "notes": forms.Textarea({"rows": 3})}


class NewProjectForm(ClientForm):
    class Meta(ClientForm.Meta):
        fields = ["kind", *ClientForm.Meta.fields]
