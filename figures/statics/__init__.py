"""Figures of rigid bodies, spread loads, gates, belts and floors."""
