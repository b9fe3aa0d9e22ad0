<?xml version="1.1" encoding="UTF-8"?>
<!-- The usual author of exported pages. With no password, nobody signs in as this user. -->
<xwikidoc version="1.6" reference="XWiki.Admin" locale="">
  <author>XWiki.superadmin</author>
  <title>Administrator</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <object>
    <className>XWiki.XWikiUsers</className>
    <property><first_name>Administrator</first_name></property>
    <property><active>1</active></property>
  </object>
</xwikidoc>
