"""`python -m dipps_teach` is the same as `dipps-teach`."""

from dipps_teach.cli import main

raise SystemExit(main())
