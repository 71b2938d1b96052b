"""The sun, the weather and the mains water at a site, and the light on a plane."""
