<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="PersonSpace.WebHome" locale="">
  <web>PersonSpace</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Main.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>People</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content>Film-makers, with their ages on 1 January 2026. The contact details are placeholders.

{{velocity}}
{{html clean="false"}}
&lt;table class="table"&gt;
  &lt;thead&gt;&lt;tr&gt;&lt;th&gt;Name&lt;/th&gt;&lt;th&gt;Email&lt;/th&gt;&lt;th&gt;Age&lt;/th&gt;&lt;th&gt;Related people&lt;/th&gt;&lt;/tr&gt;&lt;/thead&gt;
  &lt;tbody&gt;
  #set ($app = $services.xapp.getApp('PersonSpace.PersonClass'))
  #set ($items = $app.getItems({'order': 'name', 'expand': 'relatedPeople', 'after': $request.after}))
  #foreach ($person in $items)
    &lt;tr&gt;
      &lt;td&gt;&lt;a href="$escapetool.xml($person.doc.url)"&gt;$escapetool.xml($stringtool.defaultIfEmpty($person.name, $person.id))&lt;/a&gt;&lt;/td&gt;
      &lt;td&gt;$escapetool.xml($person.email)&lt;/td&gt;
      &lt;td&gt;$!person.age&lt;/td&gt;
      &lt;td&gt;#foreach ($other in $person.expanded.relatedPeople)$escapetool.xml($other.name)#if ($foreach.hasNext), #end#end&lt;/td&gt;
    &lt;/tr&gt;
  #end
  &lt;/tbody&gt;
&lt;/table&gt;
#if ($items.next)
  &lt;p&gt;&lt;a href="?after=$escapetool.url($items.next)" rel="next"&gt;More&lt;/a&gt;&lt;/p&gt;
#end
#if ($services.security.authorization.hasAccess('edit'))
  &lt;form class="form-inline" method="post" action="$escapetool.xml($doc.getURL('create'))"&gt;
    &lt;input type="hidden" name="form_token" value="$escapetool.xml($services.csrf.token)"/&gt;
    &lt;input type="hidden" name="spaceReference" value="PersonSpace"/&gt;
    &lt;input type="hidden" name="template" value="PersonSpace.PersonTemplate"/&gt;
    &lt;input type="hidden" name="tocreate" value="terminal"/&gt;
    &lt;input type="text" name="name" class="form-control" placeholder="Page name" aria-label="Page name"/&gt;
    &lt;button class="btn btn-primary"&gt;Add a person&lt;/button&gt;
  &lt;/form&gt;
#end
{{/html}}
{{/velocity}}</content>
</xwikidoc>
