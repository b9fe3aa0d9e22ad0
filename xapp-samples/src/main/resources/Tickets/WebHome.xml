<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Tickets.WebHome" locale="">
  <web>Tickets</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Main.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>Help desk</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content>{{velocity}}
#set ($table = $doc.getObject('AppWithinMinutes.LiveTableClass'))
#set ($className = $table.getValue('class'))
#set ($xclass = $xwiki.getDocument($className).xWikiClass)
#set ($columns = ['doc.title'])
#set ($properties = {
  'doc.title': {'link': 'view'},
  '_actions': {'sortable': false, 'filterable': false, 'html': true, 'actions': ['edit', 'delete']}
})
#set ($linking = ['Users', 'Groups', 'Page'])
#set ($options = {'className': $className, 'resultPage': 'XApp.LiveTableResults',
  'translationPrefix': 'platform.index.', 'rowCount': 15, 'selectedColumn': 'doc.title'})
#foreach ($column in $table.getValue('columns').trim().split('\s+'))
  #set ($field = $xclass.get($column))
  #if ($field &amp;&amp; $xclass.enabledPropertyNames.contains($column))
    ## XWiki's own result page leaves some labels unescaped.
    #set ($html = "$!options.resultPage" != '' || $linking.contains($field.classType))
    #set ($discard = $columns.add($column))
    #set ($discard = $properties.put($column, {'displayName': $field.translatedPrettyName, 'html': $html}))
  #end
#end
#set ($discard = $columns.add('_actions'))
#livetable('entries' $columns $properties $options)
{{/velocity}}</content>
  <object>
    <name>Tickets.WebHome</name>
    <number>0</number>
    <className>AppWithinMinutes.LiveTableClass</className>
    <guid>326f68fa-c782-404c-83fc-11667656f4f7</guid>
    <class>
      <name>AppWithinMinutes.LiveTableClass</name>
      <class>
        <name>class</name>
        <number>1</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </class>
      <columns>
        <name>columns</name>
        <number>3</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </columns>
      <dataSpace>
        <name>dataSpace</name>
        <number>4</number>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </dataSpace>
      <description>
        <name>description</name>
        <number>2</number>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </description>
    </class>
    <property>
      <class>Tickets.Code.TicketsClass</class>
    </property>
    <property>
      <columns>doc.title number subject customer status opened agent _actions</columns>
    </property>
    <property>
      <dataSpace/>
    </property>
    <property>
      <description/>
    </property>
  </object>
</xwikidoc>
