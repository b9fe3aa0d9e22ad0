<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Movies.WebHome" locale="">
  <web>Movies</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Main.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>Movies</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content>{{velocity}}
{{html clean="false"}}
#set ($app = $services.xapp.getApp('Movies'))
#set ($genres = $app.getSchema().genre.labels)
&lt;table class="table"&gt;
  &lt;thead&gt;&lt;tr&gt;&lt;th&gt;Name&lt;/th&gt;&lt;th&gt;Genre&lt;/th&gt;&lt;th&gt;Released&lt;/th&gt;&lt;th&gt;Budget&lt;/th&gt;&lt;th&gt;Director&lt;/th&gt;&lt;/tr&gt;&lt;/thead&gt;
  &lt;tbody&gt;
  #set ($items = $app.getItems({'order': 'releaseDate desc', 'expand': 'director', 'after': $request.after}))
  #foreach ($film in $items)
    #set ($director = $film.expanded.director)
    &lt;tr&gt;
      &lt;td&gt;&lt;a href="$escapetool.xml($film.doc.url)"&gt;$escapetool.xml($stringtool.defaultIfEmpty($film.name, $film.id))&lt;/a&gt;&lt;/td&gt;
      &lt;td&gt;$!escapetool.xml($genres.get($film.genre))&lt;/td&gt;
      &lt;td&gt;#if ("$!film.releaseDate" != '')$xwiki.formatDate($datetool.toDate($film.releaseDate), 'd MMMM yyyy')#end&lt;/td&gt;
      &lt;td&gt;#if ("$!film.budget" != '')$numbertool.format('integer', $film.budget)#end&lt;/td&gt;
      &lt;td&gt;#if ($director)&lt;a href="$escapetool.xml($director.doc.url)"&gt;$escapetool.xml($director.name)&lt;/a&gt;#end&lt;/td&gt;
    &lt;/tr&gt;
  #end
  &lt;/tbody&gt;
&lt;/table&gt;
#if ($items.next)
  &lt;p&gt;&lt;a href="?after=$escapetool.url($items.next)" rel="next"&gt;More&lt;/a&gt;&lt;/p&gt;
#end
{{/html}}
{{/velocity}}</content>
  <object>
    <name>Movies.WebHome</name>
    <number>0</number>
    <className>AppWithinMinutes.LiveTableClass</className>
    <guid>6aa3ecec-2e4b-593c-b6d8-18c3739676ad</guid>
    <class>
      <name>AppWithinMinutes.LiveTableClass</name>
      <class>
        <name>class</name>
        <number>1</number>
        <prettyName>Class</prettyName>
        <size>30</size>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </class>
      <columns>
        <name>columns</name>
        <number>2</number>
        <prettyName>Columns</prettyName>
        <size>30</size>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </columns>
      <description>
        <name>description</name>
        <number>3</number>
        <prettyName>Description</prettyName>
        <classType>com.xpn.xwiki.objects.classes.TextAreaClass</classType>
      </description>
    </class>
    <property>
      <class>Movies.Code.MoviesClass</class>
    </property>
    <property>
      <columns>name genre releaseDate budget director _actions</columns>
    </property>
    <property>
      <description>Films and their directors. Budgets are in US dollars.</description>
    </property>
  </object>
</xwikidoc>
