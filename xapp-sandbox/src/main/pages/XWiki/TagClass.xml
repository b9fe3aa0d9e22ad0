<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.TagClass" locale="">
  <author>XWiki.superadmin</author>
  <title>Tags</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <class>
    <tags>
      <classType>StaticList</classType>
      <number>1</number>
      <prettyName>Tags</prettyName>
      <multiSelect>1</multiSelect>
      <relationalStorage>1</relationalStorage>
      <displayType>input</displayType>
      <freeText>forbidden</freeText>
      <separators>|,</separators>
    </tags>
  </class>
</xwikidoc>
