"""The conclusion on an application: the short document that is signed.

``wording`` turns a decision into the texts that ``fields`` defines.
``layout`` sets them on pages, and ``template`` puts them into an organisation's own form.
"""
