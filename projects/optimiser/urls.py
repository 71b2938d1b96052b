from django.urls import URLPattern

app_name = "optimiser"
urlpatterns: list[URLPattern] = []
