<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/app/unseen/Unseen">
    <file>examples/butterflies.csv</file>
    <file>examples/cottontail.csv</file>
    <file>examples/barro-colorado.csv</file>
    <file>examples/ants.csv</file>
    <file>examples/mites.csv</file>
  </gresource>
</gresources>
