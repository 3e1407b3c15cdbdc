"""Trains the line network with PyTorch. It needs nothing else of tajzia but the sampler."""
