<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="XApp.MethodTranslations" locale="">
  <web>XApp</web>
  <name>MethodTranslations</name>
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
  <content>xapp.method.cannotRun=As it is saved, this cannot run.
xapp.method.requiredRight.script=A method or rule in Velocity needs script right.
xapp.method.requiredRight.programming=A method or rule in Groovy needs programming right.
xapp.method.none=This sheet shows the objects of XApp.MethodClass on a page, and this page has none.</content>
  <object>
    <name>XApp.MethodTranslations</name>
    <number>0</number>
    <className>XWiki.TranslationDocumentClass</className>
    <guid>4e1b4c1a-16d5-5480-9f00-c9c863212986</guid>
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
