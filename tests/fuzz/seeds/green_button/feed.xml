<feed><entry><content><LocalTimeParameters><dstEndRule>B40E2000</dstEndRule><dstOffset>3600</dstOffset>
<dstStartRule>360E2000</dstStartRule><tzOffset>-28800</tzOffset></LocalTimeParameters></content></entry>
<entry><link rel="self" href="m"/><link rel="related" href="m/b"/><link rel="related" href="t"/><MeterReading/></entry>
<entry><link rel="self" href="t"/><e:ReadingType><flowDirection>19</flowDirection>
<powerOfTenMultiplier>-1</powerOfTenMultiplier><uom>72</uom></e:ReadingType></entry>
<entry><link rel="up" href="m/b"/><IntervalBlock>
<IntervalReading><duration>3600</duration><start>1772960400</start><value>15</value></IntervalReading>
<IntervalReading><duration>900</duration><start>1772964000</start><value>7.5</value></IntervalReading>
</IntervalBlock></entry></feed>
