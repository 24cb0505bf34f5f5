<?xml version="1.0" encoding="UTF-8" standalone="no" ?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>pierlink</name>
  <description>Designs and details the connections of coupled shear walls.</description>
  <version>{{version}}</version>
  <icon>pierlink_freecad/icon.svg</icon>
  <content>
    <workbench>
      <classname>PierlinkWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
