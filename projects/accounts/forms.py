from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from projects.common.currencies import currency_choices


class SetupForm(forms.Form):
    company = forms.CharField(label=_("Company name"), max_length=200)
    currency = forms.ChoiceField(label=_("Currency"), choices=currency_choices, initial="USD")
    name = forms.CharField(label=_("Your name"), max_length=200)
    email = forms.EmailField(label=_("Email"), max_length=254)
    password = forms.CharField(
        label=_("Password"),
        help_text=_("At least 8 characters."),
        max_length=200,
        strip=False,
        validators=[validate_password],
        widget=forms.PasswordInput({"autocomplete": "new-password"}, render_value=True),
    )
    example = forms.BooleanField(label=_("Load the example project (a poultry plant in Catamayo)"), required=False)
