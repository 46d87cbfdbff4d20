"""``python -m emcdesk``"""

import sys

from emcdesk.cli.main import main

sys.exit(main())
