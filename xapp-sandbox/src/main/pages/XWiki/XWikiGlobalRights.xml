<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.XWikiGlobalRights" locale="">
  <author>XWiki.superadmin</author>
  <title>Rights on a space or the wiki</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <class>
    <groups>
      <classType>Groups</classType>
      <number>1</number>
      <prettyName>Groups</prettyName>
      <multiSelect>1</multiSelect>
    </groups>
    <levels>
      <classType>Levels</classType>
      <number>2</number>
      <prettyName>Levels</prettyName>
      <multiSelect>1</multiSelect>
    </levels>
    <users>
      <classType>Users</classType>
      <number>3</number>
      <prettyName>Users</prettyName>
      <multiSelect>1</multiSelect>
    </users>
    <allow>
      <classType>Boolean</classType>
      <number>4</number>
      <prettyName>Allow/Deny</prettyName>
      <defaultValue>1</defaultValue>
    </allow>
  </class>
</xwikidoc>
