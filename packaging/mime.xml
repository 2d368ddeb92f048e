<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-maquette-avatar">
    <comment>Maquette avatar</comment>
    <icon name="maquette"/>
    <glob pattern="*.avatar"/>
  </mime-type>
</mime-info>
