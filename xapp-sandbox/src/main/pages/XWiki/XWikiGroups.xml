<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.XWikiGroups" locale="">
  <author>XWiki.superadmin</author>
  <title>Members of groups</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <class>
    <member>
      <classType>String</classType>
      <number>1</number>
      <prettyName>Member</prettyName>
    </member>
  </class>
</xwikidoc>
