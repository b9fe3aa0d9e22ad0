<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Movies.Code.MoviesSheet" locale="">
  <web>Movies.Code</web>
  <name>MoviesSheet</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Movies.Code.MoviesClass</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title/>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content>{{velocity}}
#set ($object = $doc.getObject('Movies.Code.MoviesClass'))
#if ($object)
  (% class="xform" %)
  (((
  #foreach ($field in $object.xWikiClass.enabledProperties)
    #set ($id = $escapetool.xml("${object.xWikiClass.name}_${object.number}_$field.name"))
    #set ($for = "#if ($xcontext.action == 'edit') for=""$id""#end")
    ; {{html clean="false"}}&lt;label$for&gt;$escapetool.xml($field.translatedPrettyName)&lt;/label&gt;{{/html}}
    : $doc.display($field.name, $object)
  #end
  )))
#end
{{/velocity}}</content>
</xwikidoc>
