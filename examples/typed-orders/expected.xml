<?xml version="1.0" encoding="UTF-8"?>
<summary>
  <order id="A7" total="0.5" days-to-ship="4"/>
  <order id="B2" total="39.98" days-to-ship="open"/>
</summary>
