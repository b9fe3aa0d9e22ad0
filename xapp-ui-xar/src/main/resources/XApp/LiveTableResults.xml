<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="XApp.LiveTableResults" locale="">
  <web>XApp</web>
  <name>LiveTableResults</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>XApp.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title/>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content>{{velocity wiki="false"}}
#if ($xcontext.action == 'get' &amp;&amp; $request.outputSyntax == 'plain')
  #set ($results = $services.xappLiveTable.results())
  #rawResponse($results 'application/json')
#end
{{/velocity}}</content>
</xwikidoc>
