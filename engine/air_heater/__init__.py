"""The fanless solar air heater."""
