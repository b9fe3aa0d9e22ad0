<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.6" reference="XWiki.XWikiPreferences" locale="">
  <author>XWiki.superadmin</author>
  <title>Preferences of the wiki</title>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <object>
    <className>XWiki.XWikiGlobalRights</className>
    <property><groups>XWiki.XWikiAdminGroup</groups></property>
    <property><levels>admin,programming</levels></property>
    <property><allow>1</allow></property>
  </object>
  <object>
    <className>XWiki.XWikiGlobalRights</className>
    <property><groups>XWiki.XWikiAllGroup</groups></property>
    <property><levels>edit,comment</levels></property>
    <property><allow>1</allow></property>
  </object>
</xwikidoc>
