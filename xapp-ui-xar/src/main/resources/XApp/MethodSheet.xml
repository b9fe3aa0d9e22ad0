<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="XApp.MethodSheet" locale="">
  <web>XApp</web>
  <name>MethodSheet</name>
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
  <content>{{velocity}}
#macro (xappMethodText $key)$escapetool.xml($services.localization.render("xapp.method.$key"))#end
## Line ends go as entities, which the macros around them leave alone. Browsers drop the first in a pre or a textarea.
#macro (xappMethodLines $text)$escapetool.xml($text).replaceAll('\R', '&amp;#10;')#end
#set ($editing = $xcontext.action == 'edit')
#set ($errors = [])
#if (!$doc.isNew() &amp;&amp; $services.security.authorization.hasAccess('edit', $doc.documentReference))
  #set ($errors = $services.xapp.getMethodErrors($doc.fullName))
#end
#foreach ($object in $doc.getObjects('XApp.MethodClass'))
  (% class="xform xapp-method" %)
  (((
  #foreach ($error in $errors)
    #if ($error.objectNumber == $object.number)
      {{html clean="false"}}
      &lt;div class="box errormessage" role="alert"&gt;&lt;div&gt;&lt;strong&gt;#xappMethodText('cannotRun')&lt;/strong&gt;
      &lt;div style="white-space: pre-wrap"&gt;$escapetool.xml($error.error)&lt;/div&gt;&lt;/div&gt;&lt;/div&gt;
      {{/html}}

    #end
  #end
  {{html clean="false"}}
  &lt;dl&gt;
  #foreach ($field in $object.xWikiClass.enabledProperties)
    #set ($id = $escapetool.xml("XApp.MethodClass_${object.number}_$field.name"))
    #set ($value = "$!object.getValue($field.name)")
    #if ($field.name == 'kind' &amp;&amp; $value == '')
      #set ($value = 'write')
    #end
    #set ($label = $escapetool.xml($field.translatedPrettyName))
    #set ($isCode = $field.name == 'parameters' || $field.name == 'code')
    #if ($editing)
      &lt;dt&gt;&lt;label for="$id"&gt;$label&lt;/label&gt;&lt;span class="xHint"&gt;$!escapetool.xml($field.hint)&lt;/span&gt;&lt;/dt&gt;
      &lt;dd&gt;
      #if ($field.classType == 'StaticList')
        &lt;select id="$id" name="$id"&gt;
        #foreach ($key in $field.listValues)
          &lt;option value="$escapetool.xml($key)"#if ($key == $value) selected#end&gt;
            $escapetool.xml($field.mapValues.get($key).value)&lt;/option&gt;
        #end
        &lt;/select&gt;
      #elseif ($field.classType == 'TextArea')
        &lt;textarea id="$id" name="$id" rows="$escapetool.xml($field.getValue('rows'))"#if ($isCode) spellcheck="false"
          style="font-family: monospace"#end&gt;&amp;#10;#xappMethodLines($value)&lt;/textarea&gt;
      #else
        &lt;input type="text" id="$id" name="$id" value="$escapetool.xml($value)"/&gt;
      #end
      &lt;/dd&gt;
    #elseif ($value != '')
      &lt;dt&gt;$label&lt;/dt&gt;
      #if ($isCode)
        &lt;dd&gt;&lt;pre&gt;&amp;#10;#xappMethodLines($value)&lt;/pre&gt;&lt;/dd&gt;
      #elseif ($field.classType == 'StaticList' &amp;&amp; $field.mapValues.containsKey($value))
        &lt;dd&gt;$escapetool.xml($field.mapValues.get($value).value)&lt;/dd&gt;
      #else
        &lt;dd&gt;$escapetool.xml($value)&lt;/dd&gt;
      #end
    #end
  #end
  &lt;/dl&gt;
  {{/html}}
  )))
#end
#if (!$doc.getObject('XApp.MethodClass'))
  {{html clean="false"}}&lt;p&gt;#xappMethodText('none')&lt;/p&gt;{{/html}}
#end
{{/velocity}}</content>
</xwikidoc>
