"""Bytes to text, and YAML to keys and values. Package files and rule files share these."""
