<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="XApp.WebHome" locale="">
  <web>XApp</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Main.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>$services.localization.render('xapp.home.title')</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content>{{velocity}}
#set ($webjar = 'org.xwiki.contrib.xapp:xapp-webjar')
#set ($discard = $xwiki.linkx.use($services.webjars.url($webjar, 'explorer/explorer.css'),
  {'type': 'text/css', 'rel': 'stylesheet'}))
#set ($displayDocExtra = false)
#set ($data = {
  'vue': $services.webjars.url('org.webjars.npm:vue', 'dist/vue.esm-browser.prod.js'),
  'chart': $services.webjars.url('org.webjars.npm:chart.js', 'dist/chart.umd.min.js'),
  'user': "$!services.model.serialize($xcontext.userReference, 'local')",
  'admin': "$services.security.authorization.hasAccess('admin', $doc.documentReference.wikiReference)",
  'sign-in': $xwiki.getURL('XWiki.XWikiLogin', 'login'),
  'translations': "$request.contextPath/rest/wikis/$escapetool.url($xcontext.database)/localization/translations",
  'failure': $services.localization.render('xapp.home.failure'),
  'wiki-pages': 'true'
})
{{html clean="false"}}
&lt;div id="xapp-explorer"#foreach ($entry in $data.entrySet()) data-$entry.key="$escapetool.xml($entry.value)"#end&gt;
  &lt;p class="xapp-loading" role="status"&gt;$escapetool.xml($services.localization.render('xapp.home.loading'))&lt;/p&gt;
  &lt;noscript&gt;$escapetool.xml($services.localization.render('xapp.home.noScript'))&lt;/noscript&gt;
&lt;/div&gt;
&lt;script type="module" src="$escapetool.xml($services.webjars.url($webjar, 'explorer/main.js'))"&gt;&lt;/script&gt;
{{/html}}
{{/velocity}}</content>
</xwikidoc>
