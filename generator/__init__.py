"""Sweeps: from a spec to a file of tables."""

from lietables.generator.spec import Spec, load_spec
from lietables.generator.sweep import generate, merge
from lietables.generator.verification import verify

__all__ = ["Spec", "generate", "load_spec", "merge", "verify"]
