<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-emcdesk-project">
    <comment>emcdesk project</comment>
    <comment xml:lang="ru">Проект emcdesk</comment>
    <sub-class-of type="application/json"/>
    <icon name="emcdesk"/>
    <glob pattern="*.emcproj"/>
  </mime-type>
</mime-info>
