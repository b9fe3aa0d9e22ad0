<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="FAQ.WebHome" locale="">
  <web>FAQ</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Main.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>FAQ</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content>{{velocity}}
{{html clean="false"}}
&lt;dl&gt;
#set ($items = $services.xapp.getApp('FAQ.FAQClass').getItems({'order': 'question', 'after': $request.after}))
#foreach ($entry in $items)
  &lt;dt&gt;&lt;a href="$escapetool.xml($entry.doc.url)"&gt;$escapetool.xml($stringtool.defaultIfEmpty($entry.question, $entry.id))&lt;/a&gt;&lt;/dt&gt;
  &lt;dd&gt;&lt;p&gt;$escapetool.xml($entry.answer)&lt;/p&gt;&lt;/dd&gt;
#end
&lt;/dl&gt;
#if ($items.next)
  &lt;p&gt;&lt;a href="?after=$escapetool.url($items.next)" rel="next"&gt;More&lt;/a&gt;&lt;/p&gt;
#end
#if ($services.security.authorization.hasAccess('edit'))
  &lt;form class="form-inline" method="post" action="$escapetool.xml($doc.getURL('create'))"&gt;
    &lt;input type="hidden" name="form_token" value="$escapetool.xml($services.csrf.token)"/&gt;
    &lt;input type="hidden" name="spaceReference" value="FAQ"/&gt;
    &lt;input type="hidden" name="template" value="FAQ.FAQTemplate"/&gt;
    &lt;input type="hidden" name="tocreate" value="terminal"/&gt;
    &lt;input type="text" name="name" class="form-control" placeholder="Page name" aria-label="Page name"/&gt;
    &lt;button class="btn btn-primary"&gt;Add a question&lt;/button&gt;
  &lt;/form&gt;
#end
{{/html}}
{{/velocity}}</content>
</xwikidoc>
