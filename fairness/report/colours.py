"""One colour for each plan, on screen and in workbooks.

The hues follow Okabe and Ito's colour-blind-safe set, at a lightness that reads on both the light
and the dark theme.
"""

FAIR = "#1F83C9"
HUNGARIAN = "#DB8400"
GENETIC = "#C7629B"
TODAY = "#8E7CC3"
GREY = "#8A929C"
