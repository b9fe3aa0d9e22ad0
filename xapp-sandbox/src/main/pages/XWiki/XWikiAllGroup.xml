<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.XWikiAllGroup" locale="">
  <author>XWiki.superadmin</author>
  <title>All users</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <object>
    <className>XWiki.XWikiGroups</className>
    <property><member>XWiki.Admin</member></property>
  </object>
</xwikidoc>
