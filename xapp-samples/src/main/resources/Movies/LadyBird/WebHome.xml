<?xml version="1.1" encoding="UTF-8"?>
<xwikidoc version="1.5" reference="Movies.LadyBird.WebHome" locale="">
  <web>Movies.LadyBird</web>
  <name>WebHome</name>
  <language/>
  <defaultLanguage/>
  <translation>0</translation>
  <creator>xwiki:XWiki.Admin</creator>
  <parent>Movies.WebHome</parent>
  <author>xwiki:XWiki.Admin</author>
  <contentAuthor>xwiki:XWiki.Admin</contentAuthor>
  <version>1.1</version>
  <title>Lady Bird</title>
  <comment/>
  <minorEdit>false</minorEdit>
  <syntaxId>xwiki/2.1</syntaxId>
  <hidden>false</hidden>
  <content/>
  <object>
    <name>Movies.LadyBird.WebHome</name>
    <number>0</number>
    <className>Movies.Code.MoviesClass</className>
    <guid>20928e45-2e38-5a43-8c55-6acf7002fb3e</guid>
    <class>
      <name>Movies.Code.MoviesClass</name>
      <title>
        <customDisplay>{{include reference="AppWithinMinutes.Title"/}}</customDisplay>
        <name>title</name>
        <number>1</number>
        <prettyName>Title</prettyName>
        <classType>com.xpn.xwiki.objects.classes.ComputedFieldClass</classType>
      </title>
      <name>
        <name>name</name>
        <number>2</number>
        <prettyName>Name</prettyName>
        <size>30</size>
        <classType>com.xpn.xwiki.objects.classes.StringClass</classType>
      </name>
      <genre>
        <displayType>select</displayType>
        <multiSelect>0</multiSelect>
        <name>genre</name>
        <number>3</number>
        <prettyName>Genre</prettyName>
        <relationalStorage>1</relationalStorage>
        <separators>|, </separators>
        <size>1</size>
        <values>action=Action|drama=Drama|scifi=Science fiction</values>
        <classType>com.xpn.xwiki.objects.classes.StaticListClass</classType>
      </genre>
      <releaseDate>
        <dateFormat>dd/MM/yyyy</dateFormat>
        <emptyIsToday>0</emptyIsToday>
        <name>releaseDate</name>
        <number>4</number>
        <picker>1</picker>
        <prettyName>Release date</prettyName>
        <size>20</size>
        <classType>com.xpn.xwiki.objects.classes.DateClass</classType>
      </releaseDate>
      <budget>
        <hint>In US dollars</hint>
        <name>budget</name>
        <number>5</number>
        <numberType>long</numberType>
        <prettyName>Budget</prettyName>
        <size>30</size>
        <classType>com.xpn.xwiki.objects.classes.NumberClass</classType>
      </budget>
      <director>
        <classname>PersonSpace.PersonClass</classname>
        <displayType>select</displayType>
        <idField>doc.fullName</idField>
        <multiSelect>0</multiSelect>
        <name>director</name>
        <number>6</number>
        <prettyName>Director</prettyName>
        <relationalStorage>1</relationalStorage>
        <size>1</size>
        <sort>value</sort>
        <valueField>name</valueField>
        <classType>com.xpn.xwiki.objects.classes.DBListClass</classType>
      </director>
    </class>
    <property>
      <name>Lady Bird</name>
    </property>
    <property>
      <genre>drama</genre>
    </property>
    <property>
      <releaseDate>2017-11-03 00:00:00.0</releaseDate>
    </property>
    <property>
      <budget>10000000</budget>
    </property>
    <property>
      <director>PersonSpace.GretaGerwig</director>
    </property>
  </object>
</xwikidoc>
