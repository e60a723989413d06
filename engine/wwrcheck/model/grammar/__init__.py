"""The parts of a callout, each read by its own module. `model.callout` joins them."""
