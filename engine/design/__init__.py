"""The design: one frozen, validated value, and the only thing that the models see."""
