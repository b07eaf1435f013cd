"""Problems to plans. The goals and the shared search are here, and `choose` picks a method."""
