"""Moving loads, influence lines and envelopes."""
