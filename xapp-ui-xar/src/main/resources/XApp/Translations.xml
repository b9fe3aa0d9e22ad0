<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="XApp.Translations" locale="">
  <web>XApp</web>
  <name>Translations</name>
  <language/>
  <defaultLanguage>en</defaultLanguage>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>XApp.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title/>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>plain/1.0</syntaxId>
  <hidden>true</hidden>
  <content># The texts of the explorer, xapp.explorer.*, come with its WebJar. A key given here takes their place.
xapp.home.title=Data Explorer
xapp.home.failure=The explorer could not be loaded. Reload the page to try again.
xapp.home.loading=Loading…
xapp.home.noScript=The explorer needs JavaScript.
xapp.panel.label=Data Explorer</content>
  <object>
    <name>XApp.Translations</name>
    <number>0</number>
    <className>XWiki.TranslationDocumentClass</className>
    <class>
      <name>XWiki.TranslationDocumentClass</name>
      <scope>
        <name>scope</name>
        <number>1</number>
        <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
      </scope>
    </class>
    <property>
      <scope>WIKI</scope>
    </property>
  </object>
</xwikidoc>
