<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Customers.Code.CustomersSheet" locale="">
  <web>Customers.Code</web>
  <name>CustomersSheet</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Customers.Code.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title/>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>true</hidden>
  <content>{{velocity}}
#macro (entryText $text)$services.rendering.escape($escapetool.xml($text), 'xwiki/2.1')#end
#set ($className = 'Customers.Code.CustomersClass')
#set ($object = $doc.getObject($className))
#if ($object)
  #set ($editing = $xcontext.action == 'edit')
  #set ($discard = $xwiki.jsfx.use('uicomponents/edit/editableProperty.js',
    {'forceSkinAction': true, 'language': $xcontext.locale}))
  ## The form still works once xapp is uninstalled.
  #set ($schema = {})
  #if ($services.xapp)
    #try()
      #set ($schema = $services.xapp.getApp($className).getSchema())
    #end
  #end
  {{html wiki="true" clean="false"}}
  &lt;div class="xform"&gt;&lt;dl&gt;
  #foreach ($field in $object.xWikiClass.enabledProperties)
    #set ($keys = $schema.getOrDefault($field.name, {}))
    #if (!$keys.sequence || !$doc.isNew())
      &lt;dt#if (!$editing &amp;&amp; $hasEdit &amp;&amp; !$keys.sequence) class="editableProperty" data-property-type="object"
        data-property="#entryText($services.model.serialize($object.getPropertyReference($field.name)))"#end&gt;
        &lt;label#if ($editing) for="#entryText("${className}_${object.number}_$field.name")"#end&gt;
          #entryText($field.translatedPrettyName)
          #if ($editing &amp;&amp; $keys.required)
            &lt;span class="xRequired"&gt;#entryText($services.localization.render('core.validation.required'))&lt;/span&gt;
          #end
        &lt;/label&gt;
        #if ($editing &amp;&amp; "$!field.hint" != '')
          &lt;span class="xHint"&gt;#entryText($services.localization.render($field.hint))&lt;/span&gt;
        #end
      &lt;/dt&gt;
      &lt;dd&gt;#if ($keys.sequence)$doc.display($field.name, 'view', $object)#else$doc.display($field.name, $object)#end&lt;/dd&gt;
    #end
  #end
  &lt;/dl&gt;&lt;/div&gt;
  {{/html}}
#end
{{/velocity}}</content>
</xwikidoc>
