<?xml version="1.0"?>
<?xml-stylesheet type="text/xsl" href="xtc.xsl"?>
<!-- The length of a list. -->
<problem type="complexity">
<trs>
<rules>
  <rule>
    <lhs><funapp><name>len</name><arg><funapp><name>nil</name></funapp></arg></funapp></lhs>
    <rhs><funapp><name>zero</name></funapp></rhs>
  </rule>
  <rule>
    <lhs><funapp><name>len</name><arg><funapp><name>cons</name><arg><var>x</var></arg><arg><var>q</var></arg></funapp></arg></funapp></lhs>
    <rhs><funapp><name>inc</name><arg><funapp><name>len</name><arg><var>q</var></arg></funapp></arg></funapp></rhs>
  </rule>
  <rule>
    <lhs><funapp><name>inc</name><arg><var>x</var></arg></funapp></lhs>
    <rhs><funapp><name>s</name><arg><var>x</var></arg></funapp></rhs>
  </rule>
</rules>
<signature>
  <funcsym><name>nil</name><arity>0</arity></funcsym>
  <funcsym><name>cons</name><arity>2</arity></funcsym>
  <funcsym><name>zero</name><arity>0</arity></funcsym>
  <funcsym><name>s</name><arity>1</arity></funcsym>
  <funcsym><name>len</name><arity>1</arity></funcsym>
  <funcsym><name>inc</name><arity>1</arity></funcsym>
</signature>
</trs>
<strategy>INNERMOST</strategy>
<startterm><constructor-based/></startterm>
</problem>
