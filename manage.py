#!/usr/bin/env python
import sys

from django.core.management import execute_from_command_line

from config.bootstrap import prepare

if __name__ == "__main__":
    prepare()
    execute_from_command_line(sys.argv)
