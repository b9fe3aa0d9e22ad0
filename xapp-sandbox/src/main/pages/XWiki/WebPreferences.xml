<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.WebPreferences" locale="">
  <author>XWiki.superadmin</author>
  <title>Only administrators edit users and groups</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <object>
    <className>XWiki.XWikiGlobalRights</className>
    <property><groups>XWiki.XWikiAdminGroup</groups></property>
    <property><levels>edit</levels></property>
    <property><allow>1</allow></property>
  </object>
</xwikidoc>
