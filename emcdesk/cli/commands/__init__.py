"""The signatures of the commands. Each imports its handler only when it runs.

So ``--help`` loads none of the heavy libraries. The help of a command is the translated text
with which it is registered; its docstring is only for readers of the code.
"""
